ARG BASE=docker.io/library/python:3.12-slim

FROM ${BASE} AS build
COPY requirements.txt /source/
RUN python3 -m venv /opt/kuramoto \
 && /opt/kuramoto/bin/pip install --no-cache-dir -r /source/requirements.txt
COPY pyproject.toml README.md LICENSE /source/
COPY assets /source/assets
COPY kuramoto_dash /source/kuramoto_dash
RUN /opt/kuramoto/bin/pip install --no-cache-dir --no-deps /source \
 && /opt/kuramoto/bin/pip uninstall -y pip \
 && rm -r /opt/kuramoto/share/jupyter
# The libraries' own tests, source maps and Jupyter parts are never used here.
RUN cd /opt/kuramoto/lib/python3*/site-packages \
 && find numba numpy scipy -type d -name tests -prune -exec rm -r {} + \
 && find dash* -name '*.js.map' -delete \
 && rm -r plotly/labextension plotly/package_data/widgetbundle.js

FROM ${BASE}
COPY --from=build /opt/kuramoto /opt/kuramoto
RUN useradd --uid 10001 --no-create-home kuramoto && install -d -o kuramoto -m 0700 /cache
# Uploads wait in temporary files. Python tries TMPDIR and then TEMP: /dev/shm stays writable under
# a read-only root, but Docker gives it only 64 MB.
ENV PATH=/opt/kuramoto/bin:$PATH KURAMOTO_MAX_L=102400 \
    TMPDIR=/cache TEMP=/dev/shm PYTHONUNBUFFERED=1 MALLOC_ARENA_MAX=2
# Classes share the one volume, but lie outside the result cache, where `rm -r /cache/*` misses them.
ENV KURAMOTO_CACHE_DIR=/cache/results KURAMOTO_CLASSES_DIR=/cache/.classes
USER 10001
VOLUME /cache
EXPOSE 8050
# Kernels are compiled at start, for the processor that runs them. Until then /health answers 503.
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s CMD ["python3", "-c", \
  "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8050); c.request('GET', '/health'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["kuramoto-dash"]
CMD ["serve", "--host", "0.0.0.0", "--no-browser"]
