<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flatroute</groupId>
    <artifactId>flatroute-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>flatroute-bench</artifactId>
  <description>Benchmarks and the generators of their inputs.</description>

  <dependencies>
    <dependency>
      <groupId>org.flatroute</groupId>
      <artifactId>flatroute-cli</artifactId>
    </dependency>
  </dependencies>
</project>
