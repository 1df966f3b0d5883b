function value = mean2(x)
% The mean of all elements.
    value = mean(x(:));
end
