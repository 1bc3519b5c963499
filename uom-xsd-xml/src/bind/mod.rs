//! Moves values between validated events and typed structs.
