package io.chairtime.site.images;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.catalog.Companies;
import io.chairtime.catalog.Resources;
import io.chairtime.identity.BoundedWorkerPool;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Resource;
import io.chairtime.store.catalog.ImageRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Takes in logos and stylists' photos, and reads them back. Thread-safe. */
public final class Images {
  public static final int MAX_BYTES = 20 * 1024 * 1024;

  private static final int MAX_UPLOADS = 32;
  private static final int MAX_UPLOADS_OF_A_COMPANY = 4;

  private final Vertx vertx;
  private final Database database;
  private final Companies companies;
  private final Resources stylists;
  private final BoundedWorkerPool encoder;
  private final Multiset<Long> uploading = HashMultiset.create();

  public Images(Vertx vertx, Database database, CatalogServices catalog) {
    this.vertx = vertx;
    this.database = database;
    this.companies = catalog.companies();
    this.stylists = catalog.resources(Resource.Kind.STYLIST);
    // One thread, since a large image can take hundreds of megabytes while it is decoded.
    this.encoder = new BoundedWorkerPool(vertx, "images", 1, MAX_UPLOADS);
  }

  public Future<Buffer> content(String name) {
    return database.read(sql -> ImageRows.content(sql, name));
  }

  /** {@code upload} writes the file to the path that it is given. */
  public Future<?> setLogo(Caller caller, Function<Path, Future<?>> upload) {
    return receive(caller, upload, true).compose(image -> companies.setLogo(caller, image));
  }

  public Future<?> removeLogo(Caller caller) {
    return companies.setLogo(caller, null);
  }

  public Future<?> setPhoto(Caller caller, long stylistId, Function<Path, Future<?>> upload) {
    return stylists
        .get(caller, stylistId)
        .compose(found -> receive(caller, upload, false))
        .compose(image -> stylists.setPhoto(caller, stylistId, image));
  }

  public Future<?> removePhoto(Caller caller, long stylistId) {
    return stylists.setPhoto(caller, stylistId, null);
  }

  /** The upload waits on disk, so that only the image being encoded is in memory. */
  private Future<ImageRows.Image> receive(
      Caller caller, Function<Path, Future<?>> upload, boolean drawing) {
    enter(caller.companyId());
    return vertx
        .fileSystem()
        .createTempFile("chairtime-image", ".upload")
        .compose(
            name ->
                upload
                    .apply(Path.of(name))
                    .compose(
                        saved ->
                            encoder.run(
                                () ->
                                    ImageEncoder.encode(
                                        Files.readAllBytes(Path.of(name)), drawing)))
                    .eventually(() -> vertx.fileSystem().delete(name)))
        .andThen(done -> leave(caller.companyId()));
  }

  private synchronized void enter(long companyId) {
    if (uploading.size() >= MAX_UPLOADS || uploading.count(companyId) >= MAX_UPLOADS_OF_A_COMPANY)
      throw Problem.unavailable("Too many images are being uploaded at once.");
    uploading.add(companyId);
  }

  private synchronized void leave(long companyId) {
    uploading.remove(companyId);
  }
}
