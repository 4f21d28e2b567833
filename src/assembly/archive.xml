<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs anywhere that has Java 17: the launcher, Volute with embedded Flink, and the manual. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>volute-${project.version}</baseDirectory>
  <files>
    <file>
      <source>volute</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/volute.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/volute-job.jar</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>deploy/**</include>
      </includes>
      <!-- These build from a checkout. -->
      <excludes>
        <exclude>deploy/drill</exclude>
        <exclude>deploy/local-fleet</exclude>
        <exclude>deploy/rig.sh</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
