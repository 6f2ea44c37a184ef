timbrel_library(render PUBLIC timbrel_realtime timbrel_files Threads::Threads)
