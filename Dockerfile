# The image holds the release archive, built for the image's own platform, and starts through its launcher.
FROM maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Parchive -Dmaven.test.skip -pl services/cli -am package \
    && mkdir unpacked \
    && tar -xzf target/faircast-*.tar.gz -C unpacked --strip-components=1 --no-same-owner \
    && echo -XX:+ExitOnOutOfMemoryError >>unpacked/bin/java.options

FROM eclipse-temurin:17.0.13_11-jre-jammy
RUN useradd --uid 10001 --user-group --no-create-home faircast \
    && install -d -o faircast -g faircast /data
COPY --from=build /source/unpacked /opt/faircast

ENV PATH=/opt/faircast/bin:$PATH
# RocksDB and libtorch unpack their native code under /tmp, so all else can be read-only.
ENV DJL_CACHE_DIR=/tmp/djl
# The classes are archived here, with the image's own Java, so that no container has to.
ENV FAIRCAST_CACHE_DIR=/opt/faircast/cache
RUN faircast --prepare
USER 10001:10001
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=2m \
    CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/health/ready"]
ENTRYPOINT ["/opt/faircast/bin/faircast"]
CMD ["--help"]
