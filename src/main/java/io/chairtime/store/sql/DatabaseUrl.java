package io.chairtime.store.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.store.SetupException;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/** A {@code postgresql://} URL, read as libpq reads it. It prints without its password. */
public record DatabaseUrl(
    String host,
    int port,
    String database,
    String user,
    String password,
    SslMode sslMode,
    @Nullable String sslRootCert) {
  private static final Pattern FORM =
      Pattern.compile(
          "postgres(?:ql)?://(?<user>[^:@/]+)(?::(?<password>[^/]*))?@"
              + "(?<host>\\[[0-9a-fA-F:]+]|[\\w.-]+)(?::(?<port>[0-9]{1,5}))?"
              + "/(?<database>[^?/]+)(?:\\?(?<query>.*))?");

  public static DatabaseUrl parse(String text) {
    Matcher url = FORM.matcher(text);
    if (!url.matches()) throw wrong("must look like postgresql://user:password@host:5432/database");
    int port = url.group("port") == null ? 5432 : Integer.parseInt(url.group("port"));
    if (port < 1 || port > 65_535) throw wrong("must have a port between 1 and 65535");
    SslMode sslMode = SslMode.PREFER;
    String rootCert = null;
    for (String option : Objects.toString(url.group("query"), "").split("&", -1)) {
      if (option.startsWith("sslmode=")) sslMode = sslMode(valueOf(option));
      else if (option.startsWith("sslrootcert=")) rootCert = valueOf(option);
      else if (!option.isEmpty()) throw wrong("takes only the options sslmode and sslrootcert");
    }
    if (rootCert != null && !Files.isReadable(Path.of(rootCert))) {
      throw wrong("names an sslrootcert that cannot be read: " + rootCert);
    }
    if (sslMode == SslMode.REQUIRE && rootCert != null) sslMode = SslMode.VERIFY_CA;
    String password = decode(Objects.toString(url.group("password"), ""));
    return new DatabaseUrl(
        url.group("host"),
        port,
        decode(url.group("database")),
        decode(url.group("user")),
        password,
        sslMode,
        rootCert);
  }

  public DatabaseUrl withDatabase(String other) {
    return new DatabaseUrl(host, port, other, user, password, sslMode, sslRootCert);
  }

  public PgConnectOptions connectOptions() {
    PgConnectOptions options =
        new PgConnectOptions()
            .setHost(host.replaceAll("[\\[\\]]", ""))
            .setPort(port)
            .setDatabase(database)
            .setUser(user)
            .setPassword(password)
            .setSslMode(sslMode)
            .setCachePreparedStatements(true)
            .setPreparedStatementCacheSqlLimit(16_384);
    if (sslMode == SslMode.DISABLE) return options;
    ClientSSLOptions tls = new ClientSSLOptions().setTrustAll(!verifies());
    tls.setHostnameVerificationAlgorithm(sslMode == SslMode.VERIFY_FULL ? "HTTPS" : "");
    if (verifies())
      tls.setTrustOptions(
          sslRootCert == null ? trustedByJava() : new PemTrustOptions().addCertPath(sslRootCert));
    return options.setSslOptions(tls);
  }

  /** For blocking work before the node runs. */
  public DataSource dataSource() {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setServerNames(new String[] {host});
    source.setPortNumbers(new int[] {port});
    source.setDatabaseName(database);
    source.setUser(user);
    source.setPassword(password);
    source.setSslMode(sslMode.value);
    source.setLoginTimeout(10);
    if (sslRootCert != null) source.setSslRootCert(sslRootCert);
    else if (verifies()) source.setSslfactory("org.postgresql.ssl.DefaultJavaSSLFactory");
    return source;
  }

  /** The whole URL. It is a secret. */
  public String withPassword() {
    String url =
        "postgresql://%s:%s@%s:%d/%s?sslmode=%s"
            .formatted(encode(user), encode(password), host, port, encode(database), sslMode.value);
    return sslRootCert == null ? url : url + "&sslrootcert=" + encode(sslRootCert);
  }

  @Override
  public String toString() {
    return "postgresql://" + user + "@" + host + ":" + port + "/" + database;
  }

  private boolean verifies() {
    return sslMode == SslMode.VERIFY_CA || sslMode == SslMode.VERIFY_FULL;
  }

  private static TrustOptions trustedByJava() {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init((KeyStore) null);
      return TrustOptions.wrap(trust);
    } catch (GeneralSecurityException e) {
      throw new SetupException("Cannot read Java's trusted certificates", e);
    }
  }

  private static SslMode sslMode(String name) {
    return Arrays.stream(SslMode.values())
        .filter(mode -> mode.value.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                wrong(
                    "must have an sslmode of disable, allow, prefer, require, verify-ca or"
                        + " verify-full"));
  }

  private static String valueOf(String option) {
    return decode(option.substring(option.indexOf('=') + 1));
  }

  private static String decode(String part) {
    try {
      return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw wrong("has a % that is not followed by two hex digits");
    }
  }

  private static String encode(String part) {
    return URLEncoder.encode(part, UTF_8).replace("+", "%20");
  }

  private static SetupException wrong(String complaint) {
    return new SetupException("The database URL " + complaint + ".");
  }
}
