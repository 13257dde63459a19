file(GLOB assets CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/assets/*)
lcdsim_embed(lcdsim_tb html_assets BASE ${CMAKE_CURRENT_LIST_DIR}/assets FILES ${assets})
