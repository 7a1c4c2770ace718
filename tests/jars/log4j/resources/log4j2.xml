<Configuration status="warn">
  <Properties><Property name="layout">%-5level [%t] %logger{1} %M:%L %X{user} %marker - %msg%n%ex{1}</Property></Properties>
  <Appenders>
    <Console name="console"><PatternLayout pattern="${layout}"/><ThresholdFilter level="info"/></Console>
    <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%i.log">
      <PatternLayout pattern="${layout}"/>
      <SizeBasedTriggeringPolicy size="2 KB"/>
    </RollingFile>
  </Appenders>
  <Loggers><Root level="debug"><AppenderRef ref="console"/><AppenderRef ref="file"/></Root></Loggers>
</Configuration>
