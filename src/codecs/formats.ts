// One line for each format.
export {};
