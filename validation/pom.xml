<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sojourn</groupId>
    <artifactId>sojourn</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>validation</artifactId>
  <description>Exact solvers, comparison, run-length planner, claim checker and log analysis.</description>

  <properties>
    <module.name>org.sojourn</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sojourn</groupId>
      <artifactId>sim-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
  </dependencies>
</project>
