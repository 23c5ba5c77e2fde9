/** What a STEP file says of a product beyond its rows. It helps to recognise the product in another revision. */
export interface ProductOutline {
  /** A fingerprint of its geometry, which does not depend on instance numbers. It is absent if the product has none. */
  shape?: string;
  /** A key that is equal for products that are placed alike in their assemblies. */
  places?: string;
  /** The file has no usable designation for the product, so import invented one. */
  isIdDerived?: boolean;
}
