# The newest compiler and libraries of conda-forge, for a machine without apt or without root:
#   micromamba create -y -n rastercheck -f environment.yml && micromamba run -n rastercheck ./run check
channels:
  - conda-forge
dependencies:
  - gcc
  - gxx
  - cmake
  - ninja
  - pkg-config
  - assimp
  - cli11
  - fmt
  - font-ttf-dejavu
  - freetype
  - gmp
  - libhwy
  - libjpeg-turbo
  - libpng
  - nlohmann_json
  - python
  - rapidcheck
  - tinyobjloader
  - zlib
