import { locale, t } from '../../core/text.js';
import type { AddressField } from './draft.js';

export const addressLabels = (): Record<AddressField, string> => ({
  street: t('Street and number'),
  extension: t('Flat or unit'),
  postalCode: t('Postcode'),
  city: t('City'),
  district: t('District'),
  county: t('County'),
  state: t('State or region'),
  country: t('Country'),
  countryCode: t('Country code'),
  buildingName: t('Building'),
  buildingFloor: t('Floor'),
  buildingRoom: t('Room'),
  buildingZone: t('Zone'),
  crossing1: t('Crossing street'),
  crossing2: t('Other crossing street'),
  phoneNumber: t('Phone'),
  url: t('Website'),
});

/** The label of a landmark's field, or of a path such as `address.city`. A property is labelled with its name. */
export function fieldLabel(path: string): string {
  const labels = {
    name: t('Name'),
    description: t('Description'),
    position: t('Position'),
    alt: t('Altitude'),
    accuracy: t('Accuracy'),
    altAccuracy: t('Accuracy of the altitude'),
    time: t('Time of the position'),
    radius: t('Radius'),
    links: t('Links'),
    categories: t('Categories'),
    attachments: t('Photos'),
    author: t('Author'),
    created: t('Added'),
    ...Object.fromEntries(Object.entries(addressLabels()).map(([part, label]) => [`address.${part}`, label])),
  };
  return new Map(Object.entries(labels)).get(path) ?? path.replace(/^properties\./, '');
}

export function dateText(time: number): string {
  return new Date(time).toLocaleString(locale.tag, { dateStyle: 'medium', timeStyle: 'short' });
}
