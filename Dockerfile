FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 FAIRPLATFORM_DATA_DIR=/data

COPY requirements.txt /src/
RUN pip install --requirement /src/requirements.txt
COPY . /src/
RUN pip install --no-deps /src && rm -r /src

RUN useradd --uid 10001 --create-home fairplatform && install -d -m 700 -o fairplatform /data
USER 10001
WORKDIR /home/fairplatform
VOLUME /data
EXPOSE 8000

# On its own, the image runs site, worker and scheduler on SQLite. docker-compose.yml splits them.
CMD ["fairplatform", "serve", "--host", "0.0.0.0"]
