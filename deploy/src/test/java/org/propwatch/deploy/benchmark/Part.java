package org.propwatch.deploy.benchmark;

/** One part of the benchmark. It adds its figures to the table, and stops whatever it starts. */
interface Part {
    void run(Bench bench) throws Exception;
}
