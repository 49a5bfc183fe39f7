"""Finds libmft and declares the functions of mft.h."""

from __future__ import annotations

import ctypes
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int32, c_uint32, c_uint64, c_void_p
from typing import Any

from ._location import FILE_NAME, library_path

NO_LIMIT = 2**64 - 1

ProgressFn = CFUNCTYPE(c_int32, c_void_p, c_double, c_uint64, c_uint64)
TraceFn = CFUNCTYPE(None, c_void_p, c_double, c_char_p, c_uint64, c_uint64)
WriteFn = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_uint64)

# The type of the result, then those of the arguments.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "mft_version": (c_char_p,),
    "mft_error_message": (c_char_p, c_int32),
    "mft_tileset_new": (c_int32, POINTER(c_void_p)),
    "mft_tileset_free": (None, c_void_p),
    "mft_tileset_add_kind": (c_int32, c_void_p, POINTER(c_char_p), c_uint32, c_uint64),
    "mft_tileset_tile_count": (c_uint64, c_void_p),
    "mft_tileset_kind_count": (c_uint32, c_void_p),
    "mft_tileset_copies": (c_uint64, c_void_p, c_uint32),
    "mft_tileset_side_count": (c_uint32, c_void_p, c_uint32),
    "mft_tileset_side": (c_char_p, c_void_p, c_uint32, c_uint32),
    "mft_instance_new": (c_int32, POINTER(c_void_p)),
    "mft_instance_free": (None, c_void_p),
    "mft_instance_error_message": (c_char_p, c_void_p),
    "mft_instance_add_scenario": (
        c_int32, c_void_p, POINTER(c_char_p), POINTER(c_uint32), c_uint32),
    "mft_instance_add_symbol": (c_int32, c_void_p, c_char_p, POINTER(c_uint32)),
    "mft_instance_add_scenarios": (
        c_int32, c_void_p, POINTER(c_uint64), POINTER(c_uint32), POINTER(c_uint32), c_uint32),
    "mft_instance_set_weights": (c_int32, c_void_p, c_uint32, POINTER(c_uint64), c_uint32),
    "mft_instance_set_sides": (c_int32, c_void_p, c_uint32),
    "mft_instance_add_same": (c_int32, c_void_p, POINTER(c_char_p), c_uint32),
    "mft_instance_add_apart": (c_int32, c_void_p, POINTER(c_char_p), c_uint32),
    "mft_instance_add_group": (c_int32, c_void_p, POINTER(c_char_p), c_uint32),
    "mft_instance_add_owned": (c_int32, c_void_p, c_void_p),
    "mft_instance_add_fillable": (c_int32, c_void_p, c_void_p),
    "mft_instance_clear_owned": (c_int32, c_void_p),
    "mft_instance_scenario_count": (c_uint32, c_void_p),
    "mft_instance_symbol_count": (c_uint32, c_void_p),
    "mft_instance_symbol": (c_char_p, c_void_p, c_uint32),
    "mft_instance_representative": (c_uint32, c_void_p, c_uint32),
    "mft_algorithm_name": (c_char_p, c_int32),
    "mft_options_new": (c_int32, POINTER(c_void_p)),
    "mft_options_free": (None, c_void_p),
    "mft_options_set_algorithm": (c_int32, c_void_p, c_int32),
    "mft_options_set_time_limit": (c_int32, c_void_p, c_double),
    "mft_options_set_work_limit": (c_int32, c_void_p, c_uint64),
    "mft_options_set_memory_limit": (c_int32, c_void_p, c_uint64),
    "mft_options_set_threads": (c_int32, c_void_p, c_uint32),
    "mft_options_set_seed": (c_int32, c_void_p, c_uint64),
    "mft_options_set_max_tiles": (c_int32, c_void_p, c_uint64),
    "mft_options_set_fewest_sides": (c_int32, c_void_p, c_int32),
    "mft_options_set_warm_start": (c_int32, c_void_p, c_void_p),
    "mft_options_set_progress": (c_int32, c_void_p, ProgressFn, c_void_p),
    "mft_options_set_proof": (c_int32, c_void_p, WriteFn, c_void_p),
    "mft_options_set_trace": (c_int32, c_void_p, TraceFn, c_void_p),
    "mft_options_set_cancel": (c_int32, c_void_p, c_void_p),
    "mft_cancel_new": (c_int32, POINTER(c_void_p)),
    "mft_cancel_free": (None, c_void_p),
    "mft_cancel_request": (None, c_void_p),
    "mft_cancel_reset": (None, c_void_p),
    "mft_stop_name": (c_char_p, c_int32),
    "mft_reason_name": (c_char_p, c_int32),
    "mft_decision_name": (c_char_p, c_int32),
    "mft_solve": (c_int32, c_void_p, c_void_p, POINTER(c_void_p)),
    "mft_solution_free": (None, c_void_p),
    "mft_solution_tileset": (c_void_p, c_void_p),
    "mft_solution_tile_count": (c_uint64, c_void_p),
    "mft_solution_lower_bound": (c_uint64, c_void_p),
    "mft_solution_proved_bound": (c_uint64, c_void_p),
    "mft_solution_is_optimal": (c_int32, c_void_p),
    "mft_solution_stop": (c_int32, c_void_p),
    "mft_solution_decision": (c_int32, c_void_p),
    "mft_solution_reason": (c_int32, c_void_p),
    "mft_solution_explanation": (c_char_p, c_void_p),
    "mft_solution_one_sided_count": (c_uint64, c_void_p),
    "mft_solution_work": (c_uint64, c_void_p),
    "mft_solution_painted_count": (c_uint64, c_void_p),
    "mft_solution_painted_bound": (c_uint64, c_void_p),
    "mft_solution_filled": (c_void_p, c_void_p),
    "mft_solution_filled_origin": (c_uint32, c_void_p, c_uint32),
    "mft_solve_budget": (c_int32, c_void_p, c_void_p, c_uint64, POINTER(c_void_p)),
    "mft_solution_formed_weight": (c_uint64, c_void_p),
    "mft_solution_total_weight": (c_uint64, c_void_p),
    "mft_solution_upper_bound": (c_uint64, c_void_p),
    "mft_solution_is_formed": (c_int32, c_void_p, c_uint32),
    "mft_ending_name": (c_char_p, c_int32),
    "mft_solution_method_count": (c_uint32, c_void_p),
    "mft_solution_method_name": (c_char_p, c_void_p, c_uint32),
    "mft_solution_method_ending": (c_int32, c_void_p, c_uint32),
    "mft_solution_method_work": (c_uint64, c_void_p, c_uint32),
    "mft_solution_method_overrun": (c_uint64, c_void_p, c_uint32),
    "mft_solution_method_answer_gain": (c_uint64, c_void_p, c_uint32),
    "mft_solution_method_bound_gain": (c_uint64, c_void_p, c_uint32),
    "mft_verify": (c_int32, c_void_p, c_void_p, POINTER(c_void_p)),
    "mft_report_free": (None, c_void_p),
    "mft_report_is_feasible": (c_int32, c_void_p),
    "mft_report_shortage_count": (c_uint32, c_void_p),
    "mft_report_shortage_scenario": (c_uint32, c_void_p, c_uint32),
    "mft_report_shortage_needed": (c_uint64, c_void_p, c_uint32),
    "mft_report_shortage_available": (c_uint64, c_void_p, c_uint32),
    "mft_report_shortage_symbol_count": (c_uint32, c_void_p, c_uint32),
    "mft_report_shortage_symbol_id": (c_uint32, c_void_p, c_uint32, c_uint32),
    "mft_report_clash_count": (c_uint32, c_void_p),
    "mft_report_clash_kind": (c_uint32, c_void_p, c_uint32),
    "mft_report_clash_side": (c_uint32, c_void_p, c_uint32, c_uint32),
    "mft_lay_out": (c_int32, c_void_p, c_void_p, c_uint32, c_uint32, POINTER(c_void_p)),
    "mft_layout_free": (None, c_void_p),
    "mft_layout_placement_count": (c_uint64, c_void_p),
    "mft_layout_scenario": (c_uint32, c_void_p, c_uint64),
    "mft_layout_copies": (c_uint64, c_void_p, c_uint64),
    "mft_layout_is_owned": (c_int32, c_void_p, c_uint64),
    "mft_layout_kind": (c_uint32, c_void_p, c_uint64),
    "mft_layout_side": (c_uint32, c_void_p, c_uint64),
    "mft_layout_symbol_id": (c_uint32, c_void_p, c_uint64),
    "mft_export": (c_int32, c_void_p, c_int32, c_int32, WriteFn, c_void_p),
}


def load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(library_path())
        for name, (result, *arguments) in PROTOTYPES.items():
            function = getattr(library, name)
            function.restype = result
            function.argtypes = arguments
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"cannot load libmft: {error}. A build from source needs GLPK (Debian: libglpk40). "
            f"To use a library of your own, set MFT_LIBRARY to the path of its {FILE_NAME}."
        ) from error
    return library


lib = load()
