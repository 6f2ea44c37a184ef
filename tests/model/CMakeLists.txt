timbrel_tests(model timbrel_model)
