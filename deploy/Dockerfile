# Flink with the job jar. From the top of the checkout:
#   mvn package -DskipTests && docker build -f deploy/Dockerfile -t volute:0.1.0 target
# From the top of the archive, give . in place of target.
FROM flink:2.2.1-java17

# A volume that is mounted here takes this owner.
RUN install -d -o flink -g flink /var/lib/volute
COPY volute-job.jar /opt/flink/usrlib/volute-job.jar
USER flink
