<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.spectralbridges</groupId>
    <artifactId>bridges-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>bridges-properties-tests</artifactId>
  <name>Spectral Bridges: properties-tests</name>
  <description>Properties, hard inputs and reference values, across the modules.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-methods</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-validation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.spectralbridges</groupId>
      <artifactId>bridges-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
    <!-- It writes the tables that every format must give alike. -->
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <version>1.5.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!--
        A process has one kernel and one solver, so the tests tagged every-kernel run again for each
        other kernel: once with LAPACKE for even the smallest problem, and once on the Java solver.
      -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <includes>
            <include>**/*Test.java</include>
            <include>**/*Properties.java</include>
          </includes>
        </configuration>
        <executions>
          <execution>
            <id>vector-128</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>every-kernel</groups>
              <reportNameSuffix>vector-128</reportNameSuffix>
              <argLine>${test.jvm.flags} -Dspectralbridges.kernel=vector-128</argLine>
            </configuration>
          </execution>
          <execution>
            <id>vector-256</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>every-kernel</groups>
              <reportNameSuffix>vector-256</reportNameSuffix>
              <argLine>${test.jvm.flags} -Dspectralbridges.kernel=vector-256 -Dspectralbridges.solver=lapacke</argLine>
            </configuration>
          </execution>
          <execution>
            <id>scalar</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>every-kernel</groups>
              <reportNameSuffix>scalar</reportNameSuffix>
              <argLine>${test.jvm.flags} -Dspectralbridges.kernel=scalar -Dspectralbridges.solver=java</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Only the properties, with ten times the tries and on a fresh seed. -->
    <profile>
      <id>long</id>
      <properties>
        <bridges.tries>10</bridges.tries>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <includeJUnit5Engines>jqwik</includeJUnit5Engines>
              <systemPropertyVariables>
                <bridges.tries>${bridges.tries}</bridges.tries>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- For scripts/fuzz. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/class-path</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
