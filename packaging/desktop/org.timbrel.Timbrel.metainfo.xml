<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.timbrel.Timbrel</id>
  <name>Timbrel</name>
  <summary>Play and design additive sounds</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Timbrel is a standalone additive MIDI synthesizer with a visual patch editor. Play it from a keyboard,
      draw its harmonics and envelopes while it sounds, or make a patch from recorded notes.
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
