package org.propwatch.ingest;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Public only so that another part of PropWatch can use it: it may change in any release. Whatever an earlier release offered without this mark
 * keeps working. The library that is meant to be called is named in docs/api.md.
 */
@Documented
@Internal
@Target({ElementType.PACKAGE, ElementType.TYPE, ElementType.METHOD})
public @interface Internal {}
