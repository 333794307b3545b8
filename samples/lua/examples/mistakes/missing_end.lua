for i = 1, 3 do
  if i > 1 then print(i)
end
