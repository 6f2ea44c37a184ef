timbrel_add_folders()
