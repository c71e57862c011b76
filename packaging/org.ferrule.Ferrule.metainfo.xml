<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.ferrule.Ferrule</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <name>Ferrule</name>
  <summary>Find, monitor, configure and calibrate Modbus I/O modules</summary>
  <summary xml:lang="zh_CN">查找、监视、配置和校准 Modbus I/O 模块</summary>
  <description>
    <p>Ferrule identifies the I/O modules on an RS-485 bus, shows their values in real units, sets and backs up their parameters, calibrates them and prints the reports. Every write is read back.</p>
    <p xml:lang="zh_CN">Ferrule 识别 RS-485 总线上的 I/O 模块，以工程单位显示数值，设置并备份参数，校准模块并生成报告。每次写入都经过回读确认。</p>
  </description>
  <launchable type="desktop-id">org.ferrule.Ferrule.desktop</launchable>
  <provides>
    <binary>ferrule</binary>
    <binary>ferrule-cli</binary>
    <mediatype>application/x-ferrule-project</mediatype>
    <mediatype>application/x-ferrule-recording</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.3.0" date="2027-01-02"/>
    <release version="0.2.0" date="2026-12-20"/>
  </releases>
</component>
