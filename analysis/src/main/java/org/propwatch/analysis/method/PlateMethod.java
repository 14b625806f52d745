package org.propwatch.analysis.method;

import java.util.Optional;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.structure.Response;

/** Every slab as a thin plate on its columns and walls, tied to the next by the props. In place of Pallett's Method Four. */
final class PlateMethod implements Method {
    @Override
    public Optional<String> refusal(Case given) {
        return given.lacksPlan();
    }

    @Override
    public Response respond(Case given) {
        Response response = new Response(given.assembly(), given.building().plates(given.assembly()));
        PropSet legs = given.pour() == null ? null : given.pour().falsework();
        return legs == null || given.assembly().levels() == 0
                ? response
                : response.pouringThrough(
                        legs.layout(),
                        given.building().legsM2(legs.layout(), given.assembly().floor(0)));
    }

    @Override
    public double scatter() {
        return 0.12;
    }
}
