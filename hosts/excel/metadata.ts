import { FUNCTIONS } from '../../functions/catalog';

/**
 * functions.json. Every parameter is a matrix of `any`, the one type that lets blanks and text through unchanged.
 * The data-type flag also admits error cells; adding the flag for errors alone would crash Office 2021.
 */
export function functionsMetadata(baseUrl: string): object {
  return {
    allowCustomDataForDataTypeAny: true,
    functions: FUNCTIONS.map(({ name, description, parameters }) => ({
      id: name,
      name,
      description,
      helpUrl: `${baseUrl}help/${name.toLowerCase()}.html`,
      options: { cancelable: true, requiresParameterAddresses: true },
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        description: parameter.description,
        type: 'any',
        dimensionality: 'matrix',
        ...(parameter.optional && { optional: true }),
      })),
      result: { type: 'any', dimensionality: 'matrix' },
    })),
  };
}
