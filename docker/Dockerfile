# From the project's root: docker build -f docker/Dockerfile -t chairtime .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dmaven.test.skip=true package

# A JDK and not a JRE, because Chronicle Map compiles classes as it runs.
FROM eclipse-temurin:17-jdk
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/chairtime chairtime
WORKDIR /opt/chairtime
COPY --from=build /build/target/chairtime.jar target/
COPY bin/java-options bin/
COPY cluster-config cluster-config
COPY docker/entrypoint docker/healthcheck docker/

USER 10001:10001
ENV CHAIRTIME_BIND=0.0.0.0 CHAIRTIME_DATA_DIR=/var/lib/chairtime
VOLUME /var/lib/chairtime
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=3s --start-period=90s CMD ["/opt/chairtime/docker/healthcheck"]
ENTRYPOINT ["/opt/chairtime/docker/entrypoint"]
CMD ["serve"]
