export { diffusePerceptually } from './diffuse';
export { mapToMostSimilar } from './match';
