//! The dimensions that have names.

use super::Dimension;

pub(super) struct Common {
    pub dimension: Dimension,
    pub alias: &'static str,
    pub name: &'static str,
}

pub(super) fn find(dimension: &Dimension) -> Option<&'static Common> {
    ALL.iter().find(|common| common.dimension == *dimension)
}

macro_rules! common_dimensions {
    ($($alias:ident $name:literal $exponents:tt $($note:literal)?;)*) => {
        pub(super) static ALL: &[Common] = &[$(Common {
            dimension: Dimension::from_exponents(&$exponents),
            alias: stringify!($alias),
            name: $name,
        }),*];

        pub(super) mod markers {
            use crate::dimension::Dimension;
            use crate::dimension::dim::{Kind, Known, sealed::Sealed};
            $(
                #[doc = concat!("The dimension of ", $name, ".")]
                #[derive(Clone, Copy, Debug, PartialEq, Eq)]
                pub struct $alias;

                impl Sealed for $alias {}

                impl Known for $alias {}

                impl Kind for $alias {
                    const DIMENSION: Option<Dimension> =
                        Some(Dimension::from_exponents(&$exponents));
                }
            )*
        }

        /// [`Quantity`](crate::Quantity) for each common dimension.
        pub mod quantities {
            $(
                #[doc = concat!("A measure of ", $name, ".", $(" ", $note)?)]
                pub type $alias = crate::Quantity<crate::dim::$alias>;
            )*
        }
    };
}

common_dimensions! {
    Ratio "ratio" [] "Percentages and plain numbers are ratios; angles and levels are not.";
    Length "length" [1];
    Area "area" [2] "Permeability has this dimension too.";
    Volume "volume" [3];
    Mass "mass" [0, 1];
    TimeSpan "time" [0, 0, 1];
    Angle "angle" [0, 0, 0, 0, 0, 0, 0, 1];
    SolidAngle "solid angle" [0, 0, 0, 0, 0, 0, 0, 2];
    Temperature "temperature" [0, 0, 0, 0, 0, 0, 0, 0, 1];
    TemperatureDifference "temperature difference" [0, 0, 0, 0, 1];
    TemperatureGradient "temperature gradient" [-1, 0, 0, 0, 1];
    Speed "speed" [1, 0, -1];
    Acceleration "acceleration" [1, 0, -2];
    AngularSpeed "angular speed" [0, 0, -1, 0, 0, 0, 0, 1];
    AnglePerLength "angle per length" [-1, 0, 0, 0, 0, 0, 0, 1];
    Frequency "frequency" [0, 0, -1];
    Force "force" [1, 1, -2];
    ForcePerLength "force per length" [0, 1, -2];
    Pressure "pressure" [-1, 1, -2];
    PressureGradient "pressure gradient" [-2, 1, -2];
    Energy "energy" [2, 1, -2] "Torque has this dimension too.";
    Power "power" [2, 1, -3];
    Density "density" [-3, 1];
    MassPerLength "mass per length" [-1, 1];
    MassFlowRate "mass flow rate" [0, 1, -1];
    VolumeFlowRate "volume flow rate" [3, 0, -1];
    DynamicViscosity "dynamic viscosity" [-1, 1, -1];
    ElectricCurrent "electric current" [0, 0, 0, 1];
    ElectricCharge "electric charge" [0, 0, 1, 1];
    Voltage "voltage" [2, 1, -3, -1];
    Resistance "resistance" [2, 1, -3, -2];
    Resistivity "resistivity" [3, 1, -3, -2];
    Conductivity "conductivity" [-3, -1, 3, 2];
    MagneticFluxDensity "magnetic flux density" [0, 1, -2, -1];
    AmountOfSubstance "amount of substance" [0, 0, 0, 0, 0, 1];
    LuminousIntensity "luminous intensity" [0, 0, 0, 0, 0, 0, 1];
    Level "level" [0, 0, 0, 0, 0, 0, 0, 0, 0, 1] "Its base unit is the bel.";
}
