//! Typed measures to and from the quantities of the `uom` crate, which have arithmetic.

use std::marker::PhantomData;

use uom::si::f64 as si;

use crate::error::UnitError;
use crate::measure::Quantity;
use crate::{quantities, units};

macro_rules! bridge {
    ($($ours:ident in $base:ident: $($theirs:ident),+;)*) => {$($(
        /// Fails where [`Quantity::to`] does.
        impl TryFrom<&quantities::$ours> for si::$theirs {
            type Error = UnitError;

            fn try_from(measure: &quantities::$ours) -> Result<Self, UnitError> {
                let value = measure.to(units::$base)?;
                Ok(Self { dimension: PhantomData, units: PhantomData, value })
            }
        }

        /// Fails where [`Quantity::to`] does.
        impl TryFrom<quantities::$ours> for si::$theirs {
            type Error = UnitError;

            fn try_from(measure: quantities::$ours) -> Result<Self, UnitError> {
                Self::try_from(&measure)
            }
        }

        /// The measure is in the coherent SI unit.
        impl From<si::$theirs> for quantities::$ours {
            fn from(quantity: si::$theirs) -> Self {
                Quantity::new(quantity.value, units::$base)
            }
        }
    )+)*};
}

bridge! {
    Ratio in UNITY: Ratio;
    Length in METRE: Length;
    Area in SQUARE_METRE: Area;
    Volume in CUBIC_METRE: Volume;
    Mass in KILOGRAM: Mass;
    TimeSpan in SECOND: Time;
    Angle in RADIAN: Angle;
    SolidAngle in STERADIAN: SolidAngle;
    Temperature in KELVIN: ThermodynamicTemperature;
    TemperatureDifference in DELTA_KELVIN: TemperatureInterval;
    TemperatureGradient in KELVIN_PER_METRE: TemperatureGradient;
    Speed in METRE_PER_SECOND: Velocity;
    Acceleration in METRE_PER_SECOND_SQUARED: Acceleration;
    AngularSpeed in RADIAN_PER_SECOND: AngularVelocity;
    AnglePerLength in RADIAN_PER_METRE: Curvature;
    Frequency in HERTZ: Frequency;
    Force in NEWTON: Force;
    ForcePerLength in NEWTON_PER_METRE: SurfaceTension;
    Pressure in PASCAL: Pressure;
    Energy in JOULE: Energy, Torque;
    Power in WATT: Power;
    Density in KILOGRAM_PER_CUBIC_METRE: MassDensity;
    MassPerLength in KILOGRAM_PER_METRE: LinearMassDensity;
    MassFlowRate in KILOGRAM_PER_SECOND: MassRate;
    VolumeFlowRate in CUBIC_METRE_PER_SECOND: VolumeRate;
    DynamicViscosity in PASCAL_SECOND: DynamicViscosity;
    ElectricCurrent in AMPERE: ElectricCurrent;
    ElectricCharge in COULOMB: ElectricCharge;
    Voltage in VOLT: ElectricPotential;
    Resistance in OHM: ElectricalResistance;
    Resistivity in OHM_METRE: ElectricalResistivity;
    Conductivity in SIEMENS_PER_METRE: ElectricalConductivity;
    MagneticFluxDensity in TESLA: MagneticFluxDensity;
    AmountOfSubstance in MOLE: AmountOfSubstance;
    LuminousIntensity in CANDELA: LuminousIntensity;
}
