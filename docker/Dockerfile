# From the project's root: docker build -f docker/Dockerfile -t chairtime .

# It needs Maven and a JDK, 17 or newer.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
# It needs Bash, useradd, openssl and a JDK. A JRE will not do, because Chronicle Map compiles
# classes as it runs.
ARG RUNTIME_IMAGE=eclipse-temurin:17-jdk

FROM ${BUILD_IMAGE} AS build
ARG MAVEN_FLAGS=
WORKDIR /build
COPY pom.xml ./
COPY src/main src/main
RUN mvn --batch-mode --quiet ${MAVEN_FLAGS} -Dmaven.test.skip=true package

FROM ${RUNTIME_IMAGE}
RUN for program in bash javac openssl; do \
      command -v $program >/dev/null || { echo "RUNTIME_IMAGE has no $program." >&2; exit 1; }; \
    done
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/chairtime chairtime
WORKDIR /opt/chairtime
COPY --from=build /build/target/chairtime.jar target/
COPY bin/java-options bin/
COPY cluster-config cluster-config
COPY docker/entrypoint docker/healthcheck docker/

USER 10001:10001
ENV LANG=C.UTF-8 CHAIRTIME_BIND=0.0.0.0 CHAIRTIME_DATA_DIR=/var/lib/chairtime
VOLUME /var/lib/chairtime
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=3s --start-period=90s CMD ["/opt/chairtime/docker/healthcheck"]
ENTRYPOINT ["/opt/chairtime/docker/entrypoint"]
CMD ["serve"]
