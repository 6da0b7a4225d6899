<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-io</artifactId>
  <name>Spectral Bridges: io</name>
  <description>Readers for CSV, NumPy and IDX files.</description>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
  </dependencies>
</project>
