# Run by the build: cmake -DSOURCE=... -DPROGRAM=... -DSTAGE=... -DZIP=... -DARCHITECTURE=... -P plugin_zip.cmake
set(folder ${STAGE}/isohyet)
file(REMOVE_RECURSE ${STAGE})
file(COPY ${SOURCE}/plugin/qgis/ ${SOURCE}/metadata.txt ${SOURCE}/LICENSE ${SOURCE}/resources ${SOURCE}/docs
     DESTINATION ${folder} PATTERN __pycache__ EXCLUDE PATTERN *.aux.xml EXCLUDE)
file(COPY ${PROGRAM} DESTINATION ${folder}/bin)

# The plugin shows this command when the engine's libraries are missing.
find_program(dpkg_query dpkg-query)
find_program(objdump objdump)
if(dpkg_query AND objdump)
  execute_process(COMMAND ${objdump} -p ${PROGRAM} OUTPUT_VARIABLE headers)
  string(REGEX MATCHALL "NEEDED +[^\n]+" libraries "${headers}")
  list(TRANSFORM libraries REPLACE "NEEDED +" "")
  # Only the folders that the loader searches: packages for other processors hold libraries of the same names.
  list(TRANSFORM libraries PREPEND "*/lib/${ARCHITECTURE}/" OUTPUT_VARIABLE native)
  list(TRANSFORM libraries PREPEND "/usr/lib/" OUTPUT_VARIABLE plain)
  execute_process(COMMAND ${dpkg_query} --search ${native} ${plain} OUTPUT_VARIABLE owners ERROR_QUIET)
  string(REGEX MATCHALL "lib[^\n :/]+(:[a-z0-9]+)?: " packages "${owners}")
  list(TRANSFORM packages REPLACE ":.*" "")
  list(REMOVE_DUPLICATES packages)
  list(JOIN packages " " packages)
  cmake_host_system_information(RESULT system QUERY DISTRIB_PRETTY_NAME)
  file(WRITE ${folder}/bin/packages.txt "sudo apt-get install ${packages}  # ${system}\n")
endif()

file(REMOVE ${ZIP})
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf ${ZIP} --format=zip isohyet WORKING_DIRECTORY ${STAGE}
                COMMAND_ERROR_IS_FATAL ANY)
