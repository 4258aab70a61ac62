<?xml version="1.0" encoding="UTF-8"?>
<!-- FAIRCAST_LOG sets the level of Faircast's own lines, and FAIRCAST_LIBRARY_LOG that of Kafka and the rest. -->
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %-5level %msg%n%ex{8}</pattern>
    </encoder>
  </appender>
  <logger name="faircast" level="${FAIRCAST_LOG:-info}"/>
  <!-- Kafka Streams logs under the name of our subclass. -->
  <logger name="faircast.kafka.service.SafelyMeteredStreams" level="${FAIRCAST_LIBRARY_LOG:-error}"/>
  <!-- What goes wrong in a client reaches Faircast as an exception, which it reports once. -->
  <logger name="org.apache.kafka.clients" level="${FAIRCAST_LIBRARY_LOG:-off}"/>
  <!-- Likewise. It also calls a transaction that has timed out in a pause an error, although its work is just done again. -->
  <logger name="org.apache.kafka.streams.processor.internals.RecordCollectorImpl" level="${FAIRCAST_LIBRARY_LOG:-off}"/>
  <!-- The embedded controller calls every pause of a busy machine an error. -->
  <logger name="org.apache.kafka.controller.EventPerformanceMonitor" level="${FAIRCAST_LIBRARY_LOG:-off}"/>
  <!-- On a restart it may be asked to register before it has taken charge. It is asked again, but calls that an error. -->
  <logger name="kafka.server.ControllerApis" level="${FAIRCAST_LIBRARY_LOG:-off}"/>
  <root level="${FAIRCAST_LIBRARY_LOG:-error}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
