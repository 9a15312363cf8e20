export default {
  '{value} m²': '{value} м²',
  '{value} km²': '{value} км²',
  '{value} ft²': '{value} кв. фт',
  '{value} mi²': '{value} кв. ми',
};
