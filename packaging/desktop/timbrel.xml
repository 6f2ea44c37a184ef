<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-timbrel-library+json">
    <comment>Timbrel library</comment>
    <sub-class-of type="application/json"/>
    <icon name="timbrel"/>
    <!-- Claiming *.json would take every other JSON file too. -->
    <glob pattern="*.timbrel.json"/>
    <glob pattern="*.timbrel"/>
    <magic priority="70">
      <match type="string" offset="0:64" value="&quot;timbrel-library&quot;"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-spectral-library">
    <comment>Spectral Sound Module library</comment>
    <icon name="timbrel"/>
    <glob pattern="*.spectral"/>
  </mime-type>
</mime-info>
