target_link_libraries(test_tb_report PRIVATE pugixml::pugixml PNG::PNG)
