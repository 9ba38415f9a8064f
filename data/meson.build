core_resources = []
