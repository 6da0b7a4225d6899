<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-report</artifactId>
  <name>Spectral Bridges: report</name>
  <description>The HTML report of the bridges command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-methods</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-describe</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
