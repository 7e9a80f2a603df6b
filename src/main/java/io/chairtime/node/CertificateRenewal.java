package io.chairtime.node;

import io.chairtime.store.SetupException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts a renewed TLS certificate into use. It reads the files on its own thread, and compares their
 * contents, since a renewal often changes only a symbolic link.
 */
final class CertificateRenewal implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(CertificateRenewal.class);
  private static final int PAUSE_SECONDS = 2;

  private final NodeSettings.Tls files;
  private final Consumer<TlsCertificate> install;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "certificate-renewal"));
  private TlsCertificate inUse;
  private String lastFailure = "";

  /** {@code install} may block. */
  CertificateRenewal(
      NodeSettings.Tls files, TlsCertificate inUse, Consumer<TlsCertificate> install) {
    this.files = files;
    this.inUse = inUse;
    this.install = install;
  }

  void start() {
    var unused =
        thread.scheduleWithFixedDelay(this::check, PAUSE_SECONDS, PAUSE_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public void close() throws InterruptedException {
    thread.shutdown();
    if (!thread.awaitTermination(PAUSE_SECONDS, TimeUnit.SECONDS)) thread.shutdownNow();
  }

  private void check() {
    try {
      TlsCertificate onDisk = TlsCertificate.read(files);
      if (!onDisk.chain().equals(inUse.chain())) {
        install.accept(onDisk);
        inUse = onDisk;
        log.info(
            "Now using the renewed TLS certificate, which expires on {}",
            onDisk.chain().get(0).getNotAfter());
      }
      lastFailure = "";
    } catch (Exception e) {
      String failure = e instanceof SetupException ? String.valueOf(e.getMessage()) : e.toString();
      if (!failure.equals(lastFailure)) log.warn("Keeping the old TLS certificate. {}", failure);
      lastFailure = failure;
    }
  }
}
