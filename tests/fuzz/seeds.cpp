#include "tests/fuzz/seeds.h"

#include "engine/files/file_io.h"
#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "engine/studio/sources/partials/starts.h"
#include "tests/files/spectral/spectral_writer.h"
#include "tests/support/midi_bytes.h"

#include <sstream>

namespace timbrel::fuzz {
namespace {

/// One row for each table. A column is "name" for 0, "name=1", "name=1.5" or "name=text".
constexpr const char* kSpectralRows = R"(
patch patch_id patch_name=Reed waveform_set_id=1 body_resonance_filter_id=1 sustain_enabled=1 pitch_bend_enabled
  portamento_enabled portamento_rate=10.0 degree_of_regular_detuning=1.0 degree_of_random_detuning=1.0
  degree_of_random_phase=0.0 active_layers=2 detuning_mode_id layer0_st_inc_q11_5_detune=0.0
  layer1_st_inc_q11_5_detune=4.5 layer2_st_inc_q11_5_detune=100.0 key_scale_split_note_id=60;
adsr_section patch_id adsr_section_id flag_active=1 end_time_ms=50 end_time_ms_keyscale_upper=1.0
  end_time_ms_keyscale_lower=2.0 inharmonic_sample_playback_mode_id=1 inharmonic_sample_id=3;
adsr_section_envelope_config patch_id adsr_section_id adsr_section_envelope_config_id depth_env_type_id=2
  depth_env_target=80.0 depth_env_target_keyscale_upper=1.0 depth_env_target_keyscale_lower=1.0
  depth_env_lin_delta=40 depth_env_lin_delta_keyscale_upper=1.0 depth_env_lin_delta_keyscale_lower=1.0
  depth_env_exp_multiplier=3.0 depth_env_exp_multiplier_keyscale_upper=1.0
  depth_env_exp_multiplier_keyscale_lower=1.0;
envelope_control patch_id envelope_control_id depth_initial_level=5.0 gain_cc_source=7;
lfo_envelope_config patch_id lfo_envelope_config_id enabled=1 lfo_wave_type_id=2 default_wt_inc_q11_5=5.0
  freq_cc_source depth_cc_source=2;
waveform_set waveform_set_id=1 waveform_set_name=W timbre_mode=1 intensity_controller_source=7
  waveform_controller_source;
waveform waveform_set_id=1 note_sector_id intensity_layer_id waveform_id description=First;
waveform_harmonic waveform_set_id=1 note_sector_id intensity_layer_id waveform_id waveform_harmonic_id=2
  level=40000;
body_resonance_filter body_resonance_filter_id=1 body_resonance_filter_name=F;
body_resonance_filter_band body_resonance_filter_id=1 body_resonance_filter_band_id=15 level=900 slope;
patch_set patch_set_id patch_set_name=Set;
patch_set_patches patch_set_id patch_set_patches_id patch_id;
performance patch_set_id performance_id performance_name=Solo haas_delay_ms=10.0;
performance_channel patch_set_id performance_id performance_channel_id patch_id volume=100.0 note_range_low=21
  note_range_high=108;
performance_processor patch_set_id performance_id performance_processor_id channel_id;
system_settings system_settings_id default_performance_bank=8065 default_patch_bank=8144 data_schema_version)";

test::Cell cellOf(const std::string& text)
{
    if (text[0] > '9')
        return text;
    return text.find('.') == std::string::npos ? test::Cell(std::stoi(text)) : test::Cell(std::stod(text));
}

std::string spectralSeed()
{
    test::StoredTables tables;
    std::istringstream rows(kSpectralRows);
    for (std::string row, table; std::getline(rows, row, ';');) {
        std::istringstream words(row);
        words >> table;
        test::Record& record = tables[table].emplace_back().current;
        for (std::string column; words >> column;) {
            const std::size_t equals = column.find('=');
            record[column.substr(0, equals)] =
                cellOf(equals == std::string::npos ? "0" : column.substr(equals + 1));
        }
    }
    const std::vector<std::uint8_t> bytes = test::writeSpectral(tables);
    return {bytes.begin(), bytes.end()};
}

/// Small enough for mutations to find every key.
Library partialsSeed()
{
    const PartialZone held{.key = 50,
                           .velocity = 20,
                           .gainDb = -3,
                           .tuneCents = 5,
                           .pan = 0.5,
                           .held = true,
                           .holdStartMs = 1,
                           .holdEndMs = 9,
                           .releaseMs = 12,
                           .chokeGroup = 1,
                           .ratios = {1, 2.5F},
                           .frames = {{0, {0, -6}, {-20, -30}}, {20, {-3, -40}}},
                           .pitchStepMs = 2,
                           .pitchCents = {0, 9, -9}};
    const PartialZone struck{.key = 70, .ratios = {1}, .frames = {{1, {0}}, {5, {kSilentDb}}}};
    const Instrument instrument = studio::partials::plainInstrument(
        {.name = "Set", .credit = "C", .zones = PartialZones({held, struck})});
    Library library{.patches = {instrument.patch}, .partialSets = {instrument.partialSet}};
    library.patches[0].morphPartialSet = "Set";
    return library;
}

std::vector<std::string> librarySeeds()
{
    std::map<std::string, Library> bySource{{std::string(kPartialsSource), partialsSeed()}};
    for (const Patch& patch : files::factoryLibrary().patches) {
        Instrument instrument = instrumentOf(files::factoryLibrary(), patch);
        instrument.waveSet = uniformWaveSet("W", {1});
        Library library{.performances = {{.name = "P", .parts = {{patch.name}}}},
                        .patchSets = {{"S", "", {patch.name}, {"P"}}}};
        addInstrument(library, instrument);
        bySource.emplace(patch.source, library);
    }
    std::vector<std::string> seeds;
    seeds.reserve(bySource.size());
    for (const auto& entry : bySource)
        seeds.push_back("// A comment\n" + files::libraryToJson(entry.second));
    return seeds;
}

} // namespace

void writeSeeds(const std::filesystem::path& folder)
{
    using namespace std::string_literals;
    const auto track = test::MidiTrack()
                           .tempo(0, 400'000)
                           .add(0, {0xF0, 2, 1, 0xF7})
                           .add(200, {0x90, 60, 90})
                           .add(9, {60, 0})
                           .end();
    const std::map<std::string, std::vector<std::string>> seeds{
        {"spectral", {spectralSeed()}},
        {"json", librarySeeds()},
        {"midi-file",
         {test::midiFile({track, track}), test::midiFile({track, track}, 2, 0xE728),
          "RIFF1234RMIDdata1234" + test::midiFile({track})}},
        {"midi-stream", {"\x90\x3C\x40\x3E\xF8\x40\xB0\x40\x7F\xF0\x01\xF7\xE0\x01\x40\xC0\x01\x80\x3C\x01"}},
        {"usb",
         {"\x7E\x03\x00\x09\x2A\x00\x7E\x07\x00\x09\x0B\x00\x00\x00\x07\x00\x7E\x05\x00\x0A\x18\x90\x3C\x40"s}},
        {"scala", {"! a\nname\n3\n150.5\n5/4\n2\n\f3\n0\n127\n60\n69\n440.0\n3\n0\nx\n2\n"}},
        {"hex", {":020000040001F9\r\n:0400000001020300F6\r\n:00000001FF\r\n"}},
    };
    for (const auto& [parser, inputs] : seeds) {
        std::filesystem::create_directories(folder / parser);
        for (std::size_t i = 0; i < inputs.size(); ++i)
            files::writeFileAtomically(folder / parser / ("seed-" + std::to_string(i)), inputs[i]);
    }
}

} // namespace timbrel::fuzz
