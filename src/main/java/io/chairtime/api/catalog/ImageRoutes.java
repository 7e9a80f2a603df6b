package io.chairtime.api.catalog;

import io.chairtime.api.json.BrandJson;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.Route;
import io.chairtime.http.UploadEndpoint;
import io.chairtime.identity.Permission;
import io.chairtime.model.catalog.Resource;
import io.chairtime.site.images.Images;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;

/** Routes to upload, remove and serve a company's logo and its stylists' photos. */
public final class ImageRoutes {
  private static final String LOGO = "/v1/company/logo";
  private static final String PHOTO = "/v1/stylists/{stylist}/photo";

  private final Images images;
  private final CatalogServices catalog;

  public ImageRoutes(Images images, CatalogServices catalog) {
    this.images = images;
    this.catalog = catalog;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/images/{name}", Permission.NONE, this::serve),
        Route.put(LOGO, Permission.MANAGE_COMPANY, (UploadEndpoint) this::setLogo),
        Route.delete(LOGO, Permission.MANAGE_COMPANY, call -> images.removeLogo(call.caller())),
        Route.put(PHOTO, Permission.MANAGE_COMPANY, (UploadEndpoint) this::setPhoto),
        Route.delete(
            PHOTO,
            Permission.MANAGE_COMPANY,
            call -> images.removePhoto(call.caller(), call.pathId("stylist"))));
  }

  private Future<ApiResponse> serve(ApiRequest call) {
    String name = call.path("name");
    return images
        .content(name)
        .map(
            content ->
                new ApiResponse(200, Map.of(), content, null)
                    .with("content-type", name.endsWith(".png") ? "image/png" : "image/jpeg")
                    .with("cache-control", "public, max-age=31536000, immutable")
                    .with("x-content-type-options", "nosniff"));
  }

  private Future<ApiResponse> setLogo(ApiRequest call) {
    return images
        .setLogo(call.caller(), UploadEndpoint.of(call, Images.MAX_BYTES))
        .compose(saved -> catalog.companies().site(call.caller()))
        .map(site -> ApiResponse.ok(JsonObject.of("logoUrl", BrandJson.imageUrl(site.logo()))));
  }

  private Future<ApiResponse> setPhoto(ApiRequest call) {
    long id = call.pathId("stylist");
    return images
        .setPhoto(call.caller(), id, UploadEndpoint.of(call, Images.MAX_BYTES))
        .compose(saved -> catalog.resources(Resource.Kind.STYLIST).get(call.caller(), id))
        .map(
            stylist ->
                ApiResponse.ok(JsonObject.of("photoUrl", BrandJson.imageUrl(stylist.photo()))));
  }
}
