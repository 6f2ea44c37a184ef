<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.timbrel.Timbrel</id>
  <name>Timbrel</name>
  <summary>Play and design additive sounds</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Timbrel is an additive synthesizer with a visual patch editor. It turns a recording of any instrument into
      partials that you can play, draw, freeze, stretch and morph, with unison, a filter, modulation and effects.
      It plays on its own, or in a DAW as an LV2 plug-in.
    </p>
    <p>
      It emulates Jeremy Leach's Spectral Sound Module and can load PatchSets into one over USB. It is an
      independent project, and has not been tested with a physical module.
    </p>
  </description>
  <launchable type="desktop-id">timbrel.desktop</launchable>
  <provides>
    <binary>timbrel</binary>
    <mediatype>application/x-timbrel-library+json</mediatype>
    <mediatype>application/x-spectral-library</mediatype>
    <modalias>usb:v04D8pED20d*</modalias>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
