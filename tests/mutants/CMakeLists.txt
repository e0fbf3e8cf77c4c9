# Each row of mutants.tsv becomes mutants/NAME.so in the build folder, and each base with no defect
# mutants/FORM.so. The target `mutants` builds them all.
add_custom_target(mutants)

function(rastercheck_mutant name form)
  add_library(mutant-${name} MODULE ${form}.c)
  target_link_libraries(mutant-${name} PRIVATE rastercheck_plugin m)
  target_compile_options(mutant-${name} PRIVATE -O2 -ffp-contract=off)
  set_target_properties(mutant-${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/mutants>")
  add_dependencies(mutants mutant-${name})
endfunction()

set(forms barycentric call edge scanline shapes tiled)
foreach(form IN LISTS forms)
  rastercheck_mutant(${form} ${form})
endforeach()

# Other choices of a base that are as correct.
function(rastercheck_choices form)
  foreach(name IN LISTS ARGN)
    rastercheck_mutant(${form}-${name} ${form})
    target_compile_definitions(mutant-${form}-${name} PRIVATE MUTANT="${name}")
    set_target_properties(mutant-${form}-${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endforeach()
endfunction()
rastercheck_choices(call sixteen-bits float-depth less-equal clamp mirror zero-to-one cuts-at-the-borders)
rastercheck_choices(shapes early-ties sorted-ends open-ends clips-its-lines dda dda-in-16-16
                    dda-from-exact-ends diamond discs)
target_compile_definitions(mutant-call-zero-to-one PRIVATE CONTRACT="clip-z=zero-to-one")

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS mutants.tsv)
file(STRINGS mutants.tsv rows)
list(POP_FRONT rows)
foreach(row IN LISTS rows)
  string(REPLACE "\t" ";" cells "${row}")
  list(GET cells 0 name)
  list(GET cells 1 form)
  list(GET cells 6 contract)
  rastercheck_mutant(${name} ${form})
  target_compile_definitions(mutant-${name} PRIVATE MUTANT="${name}")
  if(NOT contract STREQUAL "-")
    target_compile_definitions(mutant-${name} PRIVATE CONTRACT="${contract}")
  endif()
  # The linter reads each source once, through its base.
  set_target_properties(mutant-${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()

# The targets are in summarise() in bench.py. .ci/run checks every mutant.
set(bench "${CMAKE_CURRENT_SOURCE_DIR}/bench.py" --jobs 1 --build "${PROJECT_BINARY_DIR}")
add_test(NAME LongMutants.MeetTheTargets COMMAND ${bench} --every 9)
add_test(NAME LongMutants.GetNoOtherCauseWithoutTheirOwn COMMAND ${bench} --every 14 --ablate)
set_tests_properties(LongMutants.MeetTheTargets LongMutants.GetNoOtherCauseWithoutTheirOwn
                     PROPERTIES COST 100)  # The longest start first.

foreach(form IN LISTS forms)
  add_test(NAME LongMutants.TheBasePasses/${form}
           COMMAND rastercheck check $<TARGET_FILE:mutant-${form}> --jobs 1 --out ${form}-out
                   --regressions "${PROJECT_SOURCE_DIR}/tests/regressions")
endforeach()
