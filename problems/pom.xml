<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.conjugo</groupId>
    <artifactId>conjugo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>conjugo-problems</artifactId>
  <description>Test functions for the command, the benchmarks and the tests. No library depends on it.</description>

  <properties>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <!-- Core's tests use this module, so a dependency on core would be a cycle. -->
    <dependency>
      <groupId>dev.conjugo</groupId>
      <artifactId>conjugo-sparse</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
