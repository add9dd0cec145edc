"""The synonyms that keys of several plans share."""

WHICH_ESTIMATE = "this may be what the test demonstrates, or its best guess; require lower, or point_estimate"
UNITS = "n samples sample_size"
SERVICE_TIME = "mission_time service_time service_life design_life life"
TOTAL_TIME = "total_test_time device_hours unit_hours cumulative_time"
ALLOWED_FAILURES = "c Ac acceptance_number max_failures"
# For the `ambiguous` of a plan that has allowed_failures and failures.
COUNT_R = {"r": "this may be the failures seen, or those that reject; give failures, or allowed_failures (one fewer)"}
