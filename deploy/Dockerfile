# Build from the top of the repository: docker build -f deploy/Dockerfile -t propwatch .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 propwatch \
  && useradd --uid 10001 --gid 10001 --no-create-home --shell /usr/sbin/nologin propwatch \
  && install -d -o propwatch -g propwatch -m 700 /data
COPY --from=build /source/deploy/target/propwatch.jar /opt/propwatch/propwatch.jar
COPY deploy/launcher /usr/local/bin/propwatch
USER 10001:10001
VOLUME /data
EXPOSE 8080 1883
ENTRYPOINT ["propwatch"]
CMD ["serve", "--data", "/data", "--http", "0.0.0.0:8080", "--mqtt", "0.0.0.0:1883"]
