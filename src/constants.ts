/** Speed of light in vacuum, m/s. */
export const SPEED_OF_LIGHT = 299_792_458;

/** Boltzmann's constant, J/K. */
export const BOLTZMANN = 1.380649e-23;

/** Standard gravity, m/s². */
export const GRAVITY = 9.80665;

/** Specific gas constant of dry air, J/(kg K). */
export const DRY_AIR_GAS_CONSTANT = 287.05;

/** Speed of sound over the root of the sonic temperature, m/(s √K). */
export const SOUND_SPEED_PER_ROOT_KELVIN = 20.057;

/** 0 °C in kelvin. */
export const ZERO_CELSIUS = 273.15;
