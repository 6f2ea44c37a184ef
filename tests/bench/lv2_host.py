"""Just enough of an LV2 host to time a plug-in's audio library."""

import ctypes as c

MAP = c.CFUNCTYPE(c.c_uint32, c.c_void_p, c.c_char_p)


class Callback(c.Structure):
    _fields_ = [("handle", c.c_void_p), ("function", c.c_void_p)]


class Feature(c.Structure):
    _fields_ = [("uri", c.c_char_p), ("data", c.c_void_p)]


class Descriptor(c.Structure):
    _fields_ = [
        ("uri", c.c_char_p),
        ("instantiate", c.CFUNCTYPE(c.c_void_p, c.c_void_p, c.c_double, c.c_char_p, c.c_void_p)),
        ("connect", c.CFUNCTYPE(None, c.c_void_p, c.c_uint32, c.c_void_p)),
        ("activate", c.CFUNCTYPE(None, c.c_void_p)),
        ("run", c.CFUNCTYPE(None, c.c_void_p, c.c_uint32)),
        ("deactivate", c.c_void_p),
        ("cleanup", c.CFUNCTYPE(None, c.c_void_p)),
        ("extension", c.CFUNCTYPE(c.c_void_p, c.c_char_p)),
    ]


class Host:
    def __init__(self):
        self.ids = {}
        self.offered = []
        self.map = MAP(lambda _, uri: self.id_of(uri))
        self.offer(b"http://lv2plug.in/ns/ext/urid#map", Callback(None, c.cast(self.map, c.c_void_p)))

    def id_of(self, uri):
        return self.ids.setdefault(uri, len(self.ids) + 1)

    def offer(self, uri, data):
        self.offered.append((Feature(uri, c.addressof(data)), data))
        addresses = [c.addressof(feature) for feature, _ in self.offered]
        self.features = (c.c_void_p * (len(addresses) + 1))(*addresses)


def descriptor_of(library):
    entry = c.CDLL(str(library)).lv2_descriptor
    entry.restype = c.POINTER(Descriptor)
    return entry(0).contents


def chord(host, keys=range(48, 80)):
    """An atom sequence of note-ons."""
    midi = host.id_of(b"http://lv2plug.in/ns/ext/midi#MidiEvent")
    events = [word for key in keys for word in (0, 0, 3, midi, 0x90 | key << 8 | 100 << 16, 0)]
    return (c.c_uint32 * (4 + len(events)))(8 + 4 * len(events), 0, 0, 0, *events)
