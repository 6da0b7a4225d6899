<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-kernels</artifactId>
  <name>Spectral Bridges: kernels</name>
  <description>Internal: SIMD distances, k-means and bridge sums.</description>

  <!-- The kernels use the vector module, which their descriptor does not require. -->
  <properties>
    <vectors.add>--add-modules=jdk.incubator.vector</vectors.add>
    <vectors.read>--add-reads=dev.spectralbridges.kernels=jdk.incubator.vector</vectors.read>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-data</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <executions>
            <execution>
              <id>default-compile</id>
              <configuration>
                <compilerArgs combine.children="append">
                  <arg>${vectors.add}</arg>
                  <arg>${vectors.read}</arg>
                </compilerArgs>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <configuration>
            <arguments>
              <argument>${vectors.add}</argument>
              <argument>${vectors.read}</argument>
            </arguments>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
