<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>faircast</groupId>
    <artifactId>faircast-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>faircast-forecaster</artifactId>
  <description>The topology that turns observations into forecasts</description>

  <properties>
    <tests.jvm>${tests.jvm.broker}</tests.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-models</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-embedded</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Also tests against Apicurio Registry, which is unpacked here and run as a process of its own. -->
      <id>operations</id>
      <properties>
        <operations.tests>none</operations.tests>
        <apicurio.version>2.3.1.Final</apicurio.version>
        <apicurio.directory>${project.build.directory}/apicurio</apicurio.directory>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>apicurio</id>
                <phase>process-test-resources</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <artifactItems>
                    <artifactItem>
                      <groupId>io.apicurio</groupId>
                      <artifactId>apicurio-registry-app</artifactId>
                      <version>${apicurio.version}</version>
                      <type>tar.gz</type>
                      <classifier>all</classifier>
                    </artifactItem>
                  </artifactItems>
                  <outputDirectory>${apicurio.directory}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <apicurio.jar>${apicurio.directory}/apicurio-registry-app-${apicurio.version}-runner.jar</apicurio.jar>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
