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

  <artifactId>faircast-kafka</artifactId>
  <description>Topics, serdes, the registry client, and running a topology</description>

  <properties>
    <tests.jvm>${tests.jvm.broker}</tests.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-core</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-fairness</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>faircast</groupId>
      <artifactId>faircast-embedded</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
