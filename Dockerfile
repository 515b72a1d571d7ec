# docker build -t okunai .                        everything: tile, check, serve
# docker build -t okunai-serve --target serve .   serving only, with no Python

FROM node:22-bookworm-slim AS node

FROM maven:3.9-eclipse-temurin-17-noble AS build
COPY --from=node /usr/local /usr/local
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 --mount=type=cache,target=/root/.npm \
    mvn -B -q -Dmaven.test.skip -Ddist.formats=tar.gz package \
    && mkdir /opt/okunai \
    && tar -xzf cli/target/okunai-*.tar.gz -C /opt/okunai --strip-components=1

FROM eclipse-temurin:17-jre-noble AS base
RUN useradd --uid 10001 --user-group --no-create-home okunai \
    && install -d -o okunai -g okunai /store
# Inside a container the loopback address is unreachable; "docker run -p" decides who may connect.
ENV PATH=/opt/okunai/bin:$PATH \
    OKUNAI_SERVER_HOST=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["okunai"]

FROM base AS serve
COPY --from=build /opt/okunai /opt/okunai
USER 10001:10001
CMD ["serve", "/store"]

FROM base AS python
COPY tiler/src/main/python/requirements.txt /tmp/requirements.txt
RUN apt-get update && apt-get install -y --no-install-recommends python3-venv
RUN python3 -m venv /opt/python \
    && /opt/python/bin/pip install --no-cache-dir --no-deps --only-binary=:all: -r /tmp/requirements.txt

FROM base AS full
RUN apt-get update && apt-get install -y --no-install-recommends python3 && rm -rf /var/lib/apt/lists/*
# Anyone may write to the cache, so that "docker run --user" can match the owner of a mounted store.
RUN install -d -m 1777 /cache
COPY --from=python /opt/python /opt/python
COPY --from=build /opt/okunai /opt/okunai
ENV OKUNAI_INPUT_PYTHON=/opt/python/bin/python \
    XDG_CACHE_HOME=/cache
USER 10001:10001
CMD ["demo"]
