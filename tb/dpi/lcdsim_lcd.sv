// A character LCD with its checker, for any SystemVerilog bench. Load or link liblcdsim.so.
//
// Tie the inputs that your bus lacks low. The report is printed when the simulation ends, and a
// failure is an $error then; a bench that wants the verdict sooner calls finish().
module lcdsim_lcd #(
    parameter string Module = "WC1602A",  // a built-in module, or a module file
    parameter string Bus    = "8bit",     // as for --bus; 4bit is on DB7..DB4
    parameter string Waive  = ""          // rules that do not fail, separated by commas
) (
    input logic       e_i,
    input logic       e2_i,
    input logic       rs_i,
    input logic       rw_i,
    inout wire  [7:0] db_io,
    input logic       scl_i,
    inout wire        sda_io,
    input logic       csb_i
);
  timeunit 1ps; timeprecision 1ps;
  // Once it has inlined a module, Verilator 5.006 scales its delays by the parent's time unit.
  /* verilator no_inline_module */

  import "DPI-C" function chandle lcdsim_dpi_open(
    string module_name,
    string bus,
    string waive
  );
  import "DPI-C" function longint lcdsim_dpi_step(
    chandle handle,
    longint now_ps,
    logic [14:0] pins,
    output bit [16:0] drive
  );
  import "DPI-C" function string lcdsim_dpi_row(
    chandle handle,
    longint now_ps,
    int index
  );
  import "DPI-C" function int lcdsim_dpi_finish(
    chandle handle,
    longint now_ps,
    string name
  );

  chandle lcd = lcdsim_dpi_open(Module, Bus, Waive);
  bit [16:0] drive = 0;  // DB7..DB0, their enables, and SDA pulled low
  longint alarm = 0;
  bit finished = 0;

  wire [14:0] pins = {csb_i, sda_io, scl_i, e2_i, e_i, rw_i, rs_i, db_io};

  for (genvar i = 0; i < 8; i++) begin : g_db
    assign db_io[i] = drive[8+i] ? drive[i] : 1'bz;
  end
  assign sda_io = drive[16] ? 1'b0 : 1'bz;

  initial begin
    if (lcd == null) $fatal(1, "the LCD's parameters cannot be used");
    forever begin
      automatic longint delay = lcdsim_dpi_step(lcd, $time, pins, drive);
      if (delay > 0) wake_after(delay);
      @(pins or alarm);
    end
  end

  task automatic wake_after(longint delay);
    fork
      #(delay) alarm = $time;
    join_none
  endtask

  // A row of the glass, from 0, as UTF-8 with no trailing blanks.
  function automatic string row(int index);
    return lcdsim_dpi_row(lcd, $time, index);
  endfunction

  // Ends the checking, prints the report, and says whether the run passed.
  function automatic bit finish();
    finished = 1;
    return lcdsim_dpi_finish(lcd, $time, $sformatf("%m")) != 0;
  endfunction

  final if (!finished && lcd != null) if (!finish()) $error("the LCD's rules were broken");
endmodule
