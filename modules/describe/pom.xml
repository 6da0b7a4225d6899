<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-describe</artifactId>
  <name>Spectral Bridges: describe</name>
  <description>Says what clusters are: keywords and examples for texts, quartiles and shares for tables.</description>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-data</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
